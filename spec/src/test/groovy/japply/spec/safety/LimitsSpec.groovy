package japply.spec.safety

import japply.spec.support.Workspace

/** What japply reads and writes for itself may be huge, full or stuck. */
class LimitsSpec extends Workspace {
    def 'a log that is a pipe which nobody reads fails the resource'() {
        given:
        sh 'mkfifo log'

        when:
        def result = apply("file 'a', content: 'x', log: 'log'")

        then:
        result.code == 4
        result.err.contains('a pipe that nobody reads')
    }

    def 'a log that is a pipe reaches its reader'() {
        expect:
        sh('''
            mkfifo log; exec 3<>log
            japply -q -e "file 'a', content: 'x', log: 'log'"
            head -1 <&3
        ''').contains('file[a] changed')
    }

    def 'a report that cannot be written is an error'() {
        when:
        def result = shell('''japply -e "file 'a', content: 'x'" --json > /dev/full''')

        then:
        result.code == 4
        result.out.contains('cannot write the report to standard output: No space left on device')
    }

    def 'an oversized #what is refused by its size, with little memory'() {
        when:
        def result = shell("truncate -s 10G big; JAPPLY_JAVA_OPTS=-Xmx64m japply $arguments")

        then:
        result.code == 1
        result.out.contains('big is larger than 64 MB')

        where:
        what        | arguments
        'manifest'  | 'big'
        'data file' | '-e 1 --data big'
    }
}
