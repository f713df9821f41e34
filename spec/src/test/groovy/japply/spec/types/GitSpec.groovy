package japply.spec.types

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

class GitSpec extends Workspace {
    def setup() {
        environment += [GIT_AUTHOR_NAME: 'a', GIT_COMMITTER_NAME: 'a', EMAIL: 'a@example.org']
        sh('''git init -qb main up; cd up; echo 1 > a; echo '*.log' > .gitignore; git add .; git commit -qm 1; git tag -am v v1
            git branch side; git update-ref refs/tags/-x HEAD; echo 2 > a; git commit -qam 2''')
    }

    String commit(String folder, String revision = 'HEAD') {
        sh("git -C $folder rev-parse '$revision^{commit}'")
    }

    void advance() {
        sh('cd up; echo 3 > a; mkdir d; echo new | tee new new.log > d/f; git add -f .; git commit -qm 3')
    }

    def 'it moves between a branch, a tag and a commit#depth'() {
        expect:
        ['main', 'v1', commit('up').take(9), '-x', commit('up'), 'side'].every { revision ->
            converge("git 'deep/c', source: 'up', revision: '$revision'$depth")
            commit('deep/c') == commit('up', revision == '-x' ? 'v1' : revision)
        }
        sh('cd deep/c; git status -sb; git rev-list --count main').readLines() == ['## side...origin/side', count]

        where:
        depth        | count
        ''           | '2'
        ', depth: 1' | '1'
    }

    def 'only latest follows the source, even through a rewrite, and its preview names both commits'() {
        given:
        def latest = "git 'c', source: 'up', ensure: latest"
        converge(latest)
        def old = commit('c')
        sh('git -C up commit -q --amend -m other; echo own > c/own')
        advance()

        expect:
        apply("git 'c', source: 'up'").code == 0
        apply(latest, '--noop').out.contains("from ${old.take(12)} (main) to ${commit('up').take(12)} (main)")
        converge(latest).code == 2
        [commit('c'), read('c/own')] == [commit('up'), 'own\n']
        japply('undo').with { out + err }.contains('cannot take back: git')
    }

    def 'only force discards the work of `#work`'() {
        given:
        def manifest = "git 'c', source: 'up', ensure: latest"
        apply(manifest)
        sh("cd c; $work")
        advance()
        def before = snapshot()

        expect:
        [apply(manifest, '--noop'), apply(manifest)].every { it.code == 4 && (it.out + it.err).contains(message) }
        snapshot() == before
        apply("git 'c', ensure: absent").code == 4
        apply(manifest + ', force: true').code == 2
        commit('c') == commit('up')

        where:
        work                                                     | message
        'echo x > a'                                             | 'not committed (a)'
        'echo x > a; git commit -qam x'                          | '1 local commit'
        'git checkout -q --detach; echo x > a; git commit -qam x' | '1 local commit'
        'echo x > a; git commit -qam x; git checkout -q side'    | '1 local commit'
        'echo x | tee new.log > d; mkdir new; echo x > new/f'    | 'overwritten (d and 2 more)'
    }

    def 'changes at the right commit are reported, and absent removes a clean clone so that undo restores it'() {
        given:
        def manifest = "git 'c', source: 'up', revision: 'v1'"
        apply(manifest)
        write('c/a', 'x')

        expect:
        apply(manifest).with { code == 0 && (out + err).contains('changes to a are kept') }
        converge(manifest + ', force: true').code == 2
        converge("git 'c', ensure: absent").code == 2
        !file('c').exists()
        japply('undo').code == 0
        sh('git -C c status -s; cat c/a') == '1'
    }

    def 'a clone follows a source that has moved, but is not given up for an unrelated one'() {
        given:
        apply("git 'c', source: 'up'")
        sh('mv up ./--moved; git init -qb main other; git -C other commit -qm x --allow-empty')
        environment.GIT_DIR = file('other/.git').path

        expect:
        converge("git 'c', source: '--moved'").code == 2
        read('c/.git/config').contains('/--moved')
        apply("git 'c', source: 'other'").with { code == 4 && (out + err).contains('local commit') }
    }

    @Requires({ Machine.root })
    def 'user owns the clone, and root does not run git in it'() {
        given:
        sh('chmod a+x .. .; chmod 1777 ../tmp; chown -R nobody up')
        def manifest = "git 'srv/c', source: 'up'"

        expect:
        converge(manifest + ", user: 'nobody', revision: 'v1'").code == 2
        converge(manifest + ", user: 'nobody', revision: 'main'").code == 2
        sh('find srv ! -user nobody') == 'srv'
        apply(manifest).with { code == 4 && (out + err).contains("give user: 'nobody'") }
    }

    def 'a login is neither printed nor recorded'() {
        given:
        sh('git config --global url."$PWD/".insteadOf https://me:hunter2@localhost/')

        when:
        def results = [['up', '--noop'], ['up', '--json'], ['gone', '-v']].collect { name, flag ->
            apply("git '$name-clone', source: 'https://me:hunter2@localhost/$name'", flag)
        } + japply('undo')

        then:
        results*.code.take(3) == [2, 2, 4]
        results.every { !(it.out + it.err).contains('hunter2') }
        shell('grep -r hunter2 ../state').code == 1
    }

    def 'it refuses #attributes'() {
        given:
        sh('git -C up tag side; mkdir full; touch full/f')

        expect:
        apply("git 'c', source: 'up', $attributes").with { code == 4 && (out + err).contains(message) }
        !file('c').exists()

        where:
        attributes                     | message
        "revision: '--upload-pack=x'"  | "no branch or tag '--upload-pack=x'"
        "revision: 'abcdef012'"        | 'cannot fetch abcdef012'
        "revision: 'side'"             | 'both a branch and a tag'
        "path: 'full'"                 | 'is not a git clone'
        "path: 'full', ensure: absent" | 'is not a git clone'
    }
}
