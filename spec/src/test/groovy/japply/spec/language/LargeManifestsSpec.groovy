package japply.spec.language

import japply.spec.support.Workspace

class LargeManifestsSpec extends Workspace {
    def '#what, written out, load with variables in scope and lines right'() {
        given:
        String body = "def folder = 'd'\n" + (2..count).collect(line).join('\n')

        expect:
        apply(before + body + after, '--json').json.resources.last().subMap('title', 'source') ==
            [title: "d$count", source: "site.groovy:$count"]
        apply(before + body + "\nnotice folder, levle: 1" + after).err.contains("site.groovy:${count + 1}: notice[d]")

        where:
        what                         | count  | before           | after | line
        '10,000 literal ones'        | 10_000 | ''               | ''    | { "notice 'd$it', level: 'debug'" }
        '10,000 with a variable'     | 10_000 | ''               | ''    | { "notice \"\${folder}$it\", level: 'debug'" }
        '2,000 that define one each' | 2_000  | ''               | ''    |
            { "def n$it = notice folder + $it, require: ${it > 2 ? 'n' + (it.intdiv(2) + 1) : '[]'}" }
        '2,000 in a bundle'          | 2_000  | "bundle('b') { " | '\n}' | { "notice \"\${folder}$it\"" }
    }
}
