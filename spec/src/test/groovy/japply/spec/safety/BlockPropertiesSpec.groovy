package japply.spec.safety

import japply.catalog.text.Text
import japply.resources.formats.all.Formats
import japply.resources.formats.Request
import spock.lang.Specification

class BlockPropertiesSpec extends Specification {
    static final List<String> TOKENS = ['k', 'k ', 'k 1;', 'k = 1\n', 'k "1";', 's {', 's {\n', '}', '}\n', '<s>\n', '</s>\n', 'Host s\n',
        '#', '//', '/*', '*/', '\n', '\n', '\r\n', ' ', '"', "'", '\\', ';', '${', '=', 'b', 'x_by_lua_block {', '[[', '#clear ']

    def 'any text is refused or settles after one edit, with seed #seed'() {
        given:
        def random = new Random(seed)

        expect:
        (1..6000).count {
            String text = (0..random.nextInt(9)).collect { TOKENS[random.nextInt(TOKENS.size())] }.join()
            BlockFuzzing.check(random.nextInt(BlockFuzzing.CHOICES), text)
        } > 200

        where:
        seed << [1, 2]
    }

    def 'in a random tree of #format blocks, only the value in the named block changes'() {
        given:
        def random = new Random(3)

        expect:
        100.times {
            List<List<String>> paths = []
            Closure<String> tree
            tree = { List<String> path ->
                paths << path
                List<String> parts = [String.format(line, "@${paths.size() - 1}@"), "#${String.format(line, 'old')}\n"]
                random.nextInt(4 - path.size()).times {
                    String name = "b${paths.size()}"
                    parts << String.format(block, name, tree(path + name))
                }
                parts.shuffled(random).collect { it + gaps[random.nextInt(gaps.size())] }.join()
            }
            String before = tree([]) + '\n'
            int target = random.nextInt(paths.size())
            def request = new Request(['k'], false, 'new', Request.Ensure.PRESENT, paths[target], false, null, null)
            Text after = Formats.named(format).edit(Text.of(before), request, BlockFuzzing.lenient())
            assert after.characters() == before.replace("@$target@", 'new')
        }

        where:
        format    | line      | block                | gaps
        'nginx'   | 'k %s;'   | '%s {%s}'            | ['', ' ', '\n', ' # }\n']
        'apt'     | 'k "%s";' | '%s {%s};'           | ['', ' ', '\n', '/* } */']
        'dovecot' | 'k = %s'  | '%s {\n%s}'          | ['\n', ' # }\n', '\n\n']
        'apache'  | 'k %s'    | '<%s>\n%s</%1$s>'    | ['\n', ' \n', '\n\n']
    }
}
