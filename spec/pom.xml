<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>japply</groupId>
    <artifactId>japply-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>japply-spec</artifactId>
  <description>All tests.</description>

  <properties>
    <jazzer.version>0.30.0</jazzer.version>
    <japply.packaged>false</japply.packaged>
    <spec.forks>2</spec.forks>
    <fuzz.seconds>60</fuzz.seconds>
  </properties>

  <dependencies>
    <dependency>
      <groupId>japply</groupId>
      <artifactId>japply-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <version>1.14.4</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.spockframework</groupId>
      <artifactId>spock-core</artifactId>
      <version>2.5-groovy-5.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.groovy</groupId>
      <artifactId>groovy</artifactId>
      <version>${groovy.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer-api</artifactId>
      <version>${jazzer.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <testSourceDirectory>src/test/groovy</testSourceDirectory>
    <plugins>
      <plugin>
        <groupId>org.codehaus.gmavenplus</groupId>
        <artifactId>gmavenplus-plugin</artifactId>
        <version>5.1.0</version>
        <executions>
          <execution>
            <goals>
              <goal>compileTests</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <includes>
            <include>**/*Spec</include>
          </includes>
          <!-- Each spec has folders of its own, so two can run at once. -->
          <forkCount>${spec.forks}</forkCount>
          <argLine>-Dfile.encoding=UTF-8 -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmn128m</argLine>
          <environmentVariables>
            <LC_ALL>C.UTF-8</LC_ALL>
          </environmentVariables>
          <systemPropertyVariables>
            <japply.root>${project.basedir}/..</japply.root>
            <japply.packaged>${japply.packaged}</japply.packaged>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>dist</id>
      <properties>
        <japply.packaged>true</japply.packaged>
      </properties>
    </profile>
    <!-- mvn -Pfuzz -Dquick -DskipTests verify -Dfuzz.seconds=600 -->
    <profile>
      <id>fuzz</id>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>${jazzer.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <classpathScope>test</classpathScope>
                  <workingDirectory>${project.build.directory}</workingDirectory>
                  <arguments>
                    <argument>-Xss128m</argument>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>com.code_intelligence.jazzer.Jazzer</argument>
                    <argument>--target_class=japply.spec.safety.Fuzzing</argument>
                    <argument>--instrumentation_includes=japply.catalog.**:japply.resources.**:com.fasterxml.**:org.snakeyaml.**:org.tomlj.**</argument>
                    <!-- Hooks in Groovy's own classes would take most of the time. -->
                    <argument>--custom_hook_includes=japply.catalog.**:japply.resources.**</argument>
                    <!-- Compiling a pattern from the input is the very thing under test. -->
                    <argument>--disabled_hooks=com.code_intelligence.jazzer.sanitizers.RegexInjection</argument>
                    <argument>-max_total_time=${fuzz.seconds}</argument>
                    <argument>-timeout=20</argument>
                    <argument>-max_len=400</argument>
                    <argument>-len_control=0</argument>
                    <argument>-dict=${project.basedir}/fuzz.dict</argument>
                    <argument>fuzz-corpus</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>lint</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <!-- CodeNarc is built on Groovy 4, so it runs on the plugin's own class path. -->
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>codenarc</id>
                <phase>verify</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <java classname="org.codenarc.CodeNarc" classpathref="maven.plugin.classpath" fork="true"
                          failonerror="true" dir="${project.basedir}/..">
                      <jvmarg value="-XX:TieredStopAtLevel=1"/>
                      <jvmarg value="-Dfile.encoding=UTF-8"/>
                      <arg value="-includes=**/*.groovy"/>
                      <arg value="-excludes=**/target/**"/>
                      <arg value="-rulesetfiles=file:spec/codenarc.xml"/>
                      <arg value="-report=text:stdout"/>
                      <arg value="-failOnError=true"/>
                      <arg value="-maxPriority1Violations=0"/>
                      <arg value="-maxPriority2Violations=0"/>
                      <arg value="-maxPriority3Violations=0"/>
                    </java>
                  </target>
                </configuration>
              </execution>
            </executions>
            <dependencies>
              <dependency>
                <groupId>org.codenarc</groupId>
                <artifactId>CodeNarc</artifactId>
                <version>3.7.0-groovy-4.0</version>
              </dependency>
            </dependencies>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
