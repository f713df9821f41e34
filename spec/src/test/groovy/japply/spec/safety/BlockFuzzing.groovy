package japply.spec.safety

import japply.catalog.Failure
import japply.catalog.plan.Plan
import japply.catalog.text.Text
import japply.resources.edit.Editing
import japply.resources.formats.Format
import japply.resources.formats.all.Formats
import japply.resources.formats.Request

/** What must hold for any text in a format with blocks. */
class BlockFuzzing {
    static final List<String> FORMATS = ['nginx', 'dovecot', 'apt', 'apache', 'ssh_config', 'sshd_config']

    /** Each format is edited in three ways, with and without a section. */
    static final int CHOICES = FORMATS.size() * 6

    static Editing lenient() {
        new Editing(Fuzzing.FILE, null, new Plan(), false)
    }

    /** An edit fails in words, or else a second one changes nothing. Gives whether the text changed. */
    static boolean check(int choice, String content) {
        Format format = Formats.named(FORMATS[choice.intdiv(6)])
        Request request =
            new Request(['k'], false, 'a', Request.Ensure.values()[choice % 3], choice % 2 ? ['s'] : null, false, null, null)
        Text before = Text.of(content)
        Text once
        try {
            once = format.edit(before, request, lenient())
        } catch (Failure refused) {
            assert refused.message
            return false
        }
        assert format.edit(once, request, lenient()).characters() == once.characters()
        !once.sameAs(before)
    }
}
