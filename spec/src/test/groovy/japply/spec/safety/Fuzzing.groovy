package japply.spec.safety

import com.code_intelligence.jazzer.api.FuzzedDataProvider
import japply.catalog.BadValue
import japply.catalog.Failure
import japply.catalog.Manifest
import japply.catalog.files.Change
import japply.catalog.files.Content
import japply.catalog.files.Entry
import japply.catalog.files.StagedFiles
import japply.catalog.plan.Plan
import japply.catalog.plan.View
import japply.catalog.regex.Regex
import japply.catalog.regex.Replacement
import japply.catalog.text.Text
import japply.resources.all.BuiltInTypes
import japply.resources.formats.ini.Dialects
import java.nio.file.Path

/** What must hold for any input. Jazzer calls {@link #fuzzerTestOneInput}; FuzzSpec feeds {@link #check} seeded input. */
class Fuzzing {
    static final Path FILE = Path.of('/japply-fuzzing')
    static final List<List> EDITS = [
        ['shellvar', [value: 'a b', uncomment: true, comment: 'c']],
        ['shellvar', [value: ['a', 'b c'], array_append: true, ensure: 'exported']],
        ['shellvar', [value: 'a', array_append: true, ensure: 'absent']],
        ['shellvar', [ensure: 'absent']],
        ['shellvar', [ensure: 'unset']],
        ['ini_file', [section: 's', option: 'K', values: ['', 'a']]],
        ['ini_file', [section: 's', option: 'K', value: 'a']],
        ['ini_file', [option: 'K', state: 'absent']],
        ['sshd_config', [value: 'a']],
        ['sshd_config', [value: 'a', condition: 'User u']],
        ['setting', [value: 'a']],
        *['properties', 'shell', 'env', 'postfix', 'postgresql', 'haproxy'].collectMany {
            [['setting', [value: 'a "b', format: it]], ['setting', [ensure: 'absent', format: it]]]
        },
        *['json', 'yaml', 'toml'].collectMany { format ->
            [[value: 'a'], [value: [a: [1, 'no']], section: 's'], [ensure: 'absent'], [ensure: 'commented']]
                .collect { ['setting', it + [format: format]] }
        },
        *Dialects.NAMES.collect { ['setting', [value: 'a;"#', section: 's', format: it]] },
        *Dialects.NAMES.collect { ['ini_file', [section: 's', option: 'K', value: 'a', format: it]] },
    ]
    static final List RESOURCES = EDITS.collect { String name, Map attributes ->
        def type = new BuiltInTypes().named(name)
        def source = new Manifest('fuzz', '', FILE.root, FILE.root).at(1)
        type.factory().create(type.schema().read('K', attributes + [path: FILE.toString()], source, []) { throw it }.values(), [])
    }

    static final Map<String, String> SAMPLES = [
        json: '{ // c\n  "s": {"K": [1, 2.5], "b": null},\n  "t": "x" /* d */\n}\n',
        yaml: 'a: &x [1, {b: 2}]\ns: # c\n  K: |\n    x\n  l:\n  - m: *x\n  -\n',
        toml: 'a.b = 1\n[s] # c\nK = { x.y = 1, z = [1.5] }\n[[t.u]]\nd = 2001-02-03\n',
        nginx: 's {\n  k "b"; # c\n  t { k 1; }\n}\n# k 2;\n',
        dovecot: 's {\n  k = "b" # c\n}\n#k = 2\n',
        apt: 's { k "b"; l { "x"; }; }; // c\n//k "2";\n',
        apache: '<s a>\n  k "b" \\\n c\n</s>\n#k 2\n',
        ssh_config: '#k 2\nHost s\n  k "b" # c\nHost *\n',
        sshd_config: '#k 2\nMatch s\n  k "b" # c\n',
    ].withDefault { 'a=1\n#K=2\n[s]\nK="b" # c\nz = \\\n 2\n' }

    /** Gives Jazzer a file that parses for each edit, since it seldom builds one from nothing. */
    static void fuzzerInitialize() {
        File corpus = new File('fuzz-corpus').tap { mkdirs() }
        List<String> formats = EDITS.collect { it[1].format ?: '' } + [''] + BlockFuzzing.FORMATS.collectMany { [it] * 6 }
        formats.eachWithIndex { String format, int choice ->
            new File(corpus, "seed-$choice").bytes = ([choice] + SAMPLES.get(format).bytes.toList()) as byte[]
        }
    }

    static void fuzzerTestOneInput(FuzzedDataProvider data) {
        check(data.consumeRemainingAsBytes())
    }

    static void check(byte[] input) {
        try {
            assert Text.decode(input, null).bytes() == input
        } catch (Failure refused) {
            assert refused.message.contains('would not survive')
        }
        if (input.length > 0) {
            int choice = (input[0] & 0xff) % (RESOURCES.size() + 1 + BlockFuzzing.CHOICES)
            byte[] rest = Arrays.copyOfRange(input, 1, input.length)
            if (choice > RESOURCES.size()) {
                BlockFuzzing.check(choice - RESOURCES.size() - 1, new String(rest, 'UTF-8'))
            } else {
                choice == RESOURCES.size() ? pattern(new String(rest, 'UTF-8')) : edit(choice, rest)
            }
        }
    }

    /** A pattern is refused or works, and its shortcut by prefix finds what a full search does. */
    static void pattern(String source) {
        try {
            Regex regex = Regex.of(source)
            Text text = Text.of(['ab', 'a', 'b', '', source, source.drop(1)].join('\n'))
            assert regex.linesIn(text) == text.where { regex.isFoundIn(it) }
            regex.search('ab').replaceAll(new Replacement(source, regex))
        } catch (BadValue | Failure refused) {
            assert refused.message
        }
    }

    /** An edit fails in words or works, and the lines that have nothing to do with it keep their bytes. */
    static void edit(int choice, byte[] content) {
        StagedFiles files = new StagedFiles()
        Entry file = Entry.of(FILE, Entry.Type.FILE, 0644, 0, 0).withContent(Content.of(content))
        files.stage(new Change.Become(Entry.missing(FILE), file))
        try {
            Plan plan = RESOURCES[choice].plan([files: { files }] as View)
            if (plan.acts() && EDITS[choice][1].format in ['json', 'yaml', 'toml']) {
                // A comma or a bracket may change in another line, so the result is parsed afresh and must be final.
                Content result = Content.of(plan.changes()[0].after().content().bytes())
                files.stage(new Change.Become(file, file.withContent(result)))
                assert !RESOURCES[choice].plan([files: { files }] as View).acts()
            } else if (plan.acts()) {
                Iterator<String> after = lines(plan.changes()[0].after().content().bytes()).iterator()
                assert bystanders(lines(content)).every { line -> after.any { it == line } }
            }
        } catch (Failure refused) {
            assert refused.message
        }
    }

    /** Whole lines without the key. Where a value could go on in later lines, only those above the first with it. */
    static List<String> bystanders(List<String> all) {
        List<String> above = all.takeWhile { !(it =~ /[kK\\]/) }
        List<String> candidates = all.any { it =~ /["'`(\\{]|^[ \t]/ } ? above : all
        candidates.findAll { it.endsWith('\n') && !(it =~ /[kK]/) }
    }

    /** Without the byte-order mark. Lines of UTF-16 cannot be told by their bytes, so it has none here. */
    static List<String> lines(byte[] bytes) {
        String all = new String(bytes, 'ISO-8859-1').replaceFirst('^\u00ef\u00bb\u00bf', '')
        all =~ '^(\u00ff\u00fe|\u00fe\u00ff)' ? [] : all.split('(?<=\n)').toList()
    }
}
