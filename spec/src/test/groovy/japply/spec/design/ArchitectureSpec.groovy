package japply.spec.design

import static com.tngtech.archunit.base.DescribedPredicate.describe
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices

import com.tngtech.archunit.core.importer.ClassFileImporter
import com.tngtech.archunit.core.importer.ImportOption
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
        'resources' | ['japply.catalog', 'com.samskivert.mustache', 'javax.net']
        'dsl'       | ['japply.catalog', 'groovy', 'org.codehaus.groovy', 'com.google.gson', 'org.snakeyaml']
        'cli'       | ['japply.catalog', 'japply.resources', 'japply.dsl', 'picocli', 'com.google.gson']
    }

    def 'no packages depend on each other in a cycle'() {
        expect:
        slices().matching('japply.(**)').should().beFreeOfCycles().check(product)
    }

    def 'no type writes a file or starts a command by itself'() {
        given:
        def changing = describe('a method that changes the machine') { call ->
            String owner = call.targetOwner.name
            (owner == 'java.nio.file.Files' && !(call.name ==~ /is[A-Z].*|exists/)) ||
                owner in ['java.io.File', 'java.io.FileOutputStream', 'java.lang.ProcessBuilder', 'java.lang.Runtime']
        }

        expect:
        noClasses().that().resideInAPackage('japply.resources..').should().callCodeUnitWhere(changing).check(product)
        noClasses().that().resideInAPackage('japply.resources..').should().dependOnClassesThat()
            .haveNameMatching(/japply\.catalog\.((disk|apply|journal|state)\..*|process\.CommandRunner|posix\.Handle|files\.StagedFiles)/)
            .check(product)
    }
}
