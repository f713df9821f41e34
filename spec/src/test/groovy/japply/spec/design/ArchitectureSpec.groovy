package japply.spec.design

import static com.tngtech.archunit.base.DescribedPredicate.describe
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices

import com.tngtech.archunit.core.domain.JavaModifier
import com.tngtech.archunit.core.importer.ClassFileImporter
import com.tngtech.archunit.core.importer.ImportOption
import japply.catalog.apply.Options
import spock.lang.Shared
import spock.lang.Specification

class ArchitectureSpec extends Specification {
    @Shared
    def product = new ClassFileImporter().withImportOption(new ImportOption.DoNotIncludeTests()).importPackages('japply')

    def '#module uses only #allowed'() {
        expect:
        noClasses().that().resideInAPackage("japply.${module}..")
            .should().dependOnClassesThat()
                .resideOutsideOfPackages(*(allowed + ["japply.$module", 'java', 'org.jspecify']).collect { it + '..' })
            .check(product)

        where:
        module      | allowed
        'catalog'   | ['org.apache.commons.io', 'com.github.difflib', 'com.sun.jna']
        'resources' | ['japply.catalog', 'com.samskivert.mustache', 'javax.net', 'com.fasterxml.jackson.core', 'org.snakeyaml',
                       'org.tomlj', 'org.apache.commons.compress']
        'dsl'       | ['japply.catalog', 'groovy', 'org.codehaus.groovy', 'org.apache.groovy', 'groovyjarjarantlr4',
                       'com.google.gson', 'org.snakeyaml']
        'api'       | ['japply.catalog', 'japply.resources', 'japply.dsl', 'japply.cli.support']
        'cli'       | ['japply.api', 'japply.catalog', 'japply.resources', 'japply.dsl', 'picocli', 'com.google.gson']
    }

    def 'no packages depend on each other in a cycle'() {
        expect:
        slices().matching('japply.(**)').should().beFreeOfCycles().check(product)
    }

    def 'only the engine chooses between the live machine and the preview'() {
        expect:
        noClasses().that().resideOutsideOfPackage('japply.catalog.machine').and().doNotHaveFullyQualifiedName('japply.catalog.run.Engine')
            .should().dependOnClassesThat().haveNameMatching(/.*\.(Live|Preview)Machine/).check(product)
        noClasses().that().resideInAPackage('japply.catalog.apply').should().callMethod(Options, 'noop').check(product)
    }

    def 'the applier reaches the machine only through Machine'() {
        expect:
        noClasses().that().resideInAPackage('japply.catalog.apply').should().dependOnClassesThat()
            .haveNameMatching(/japply\.catalog\.(journal\..*|disk\.(?!Stale).*|.*\.(CommandRunner|Session|SystemAccounts))/)
            .check(product)
        product.findAll { it.packageName == 'japply.catalog.apply' && it.topLevelClass && JavaModifier.PUBLIC in it.modifiers }
            *.simpleName.sort() == ['Applier', 'Options']
    }

    def 'only #owner calls #target #method'() {
        expect:
        product.findAll { it.packageName == 'japply.catalog.apply' }.collectMany { it.codeUnitAccessesFromSelf }
            .findAll { it.targetOwner.simpleName == target && it.name == method }*.originOwner*.simpleName.unique() == [owner]

        where:
        owner         | target          | method
        'Pending'     | 'FileBatch'     | '<init>'
        'Pending'     | 'FileBatch'     | 'write'
        'Pending'     | 'SharedCommand' | '<init>'
        'Pending'     | 'SharedCommand' | 'run'
        'Pending'     | 'Thread'        | 'start'
        'Writes'      | 'Machine'       | 'change'
        'Writes'      | 'Machine'       | 'store'
        'Uncertainty' | 'Machine'       | 'unmade'
    }

    def 'a turn keeps its state to itself'() {
        expect:
        product.get('japply.catalog.apply.Turn').fields.every { JavaModifier.PRIVATE in it.modifiers }
    }

    def 'types see the machine only through the View'() {
        given:
        def reading = describe('a method that reads the machine') { call ->
            call.targetOwner.name == 'java.nio.file.Files' || call.target.fullName.startsWith('japply.catalog.files.Entry.read(') ||
                call.name == 'toRealPath'
        }

        expect:
        noClasses().that().resideInAPackage('japply.resources..').should().callCodeUnitWhere(reading).check(product)
        noClasses().that().resideInAPackage('japply.resources..').should().dependOnClassesThat()
            .haveNameMatching(/japply\.catalog\.(machine\..*|posix\.SystemAccounts)/).check(product)
    }

    def 'no type writes a file or starts a command by itself'() {
        given:
        def changing = describe('a method that changes the machine') { call ->
            call.targetOwner.name in ['java.io.File', 'java.io.FileOutputStream', 'java.lang.ProcessBuilder', 'java.lang.Runtime']
        }

        expect:
        noClasses().that().resideInAPackage('japply.resources..').should().callCodeUnitWhere(changing).check(product)
        noClasses().that().resideInAPackage('japply.resources..').should().dependOnClassesThat()
            .haveNameMatching(/japply\.catalog\.((disk|apply|journal|state)\..*|process\.CommandRunner|posix\.Handle|files\.StagedFiles)/)
            .check(product)
    }
}
