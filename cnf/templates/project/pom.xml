<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>plugins</groupId>
  <artifactId>{{name}}</artifactId>
  <version>1.0.0</version>
  <description>The {{kind}} {{name}}, a plugin for Underway.</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <underway.lib>${project.basedir}/lib</underway.lib>
  </properties>

  <dependencies>
    <!-- Add your own libraries here, with no scope. They are packed into the plugin's jar. -->

    <!-- Underway comes from lib/, and never from a repository. -->
    <dependency>
      <groupId>dev.underway</groupId>
      <artifactId>api</artifactId>
      <version>{{version}}</version>
      <scope>system</scope>
      <systemPath>${underway.lib}/api.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>dev.underway</groupId>
      <artifactId>math</artifactId>
      <version>{{version}}</version>
      <scope>system</scope>
      <systemPath>${underway.lib}/math.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>dev.underway</groupId>
      <artifactId>serial</artifactId>
      <version>{{version}}</version>
      <scope>system</scope>
      <systemPath>${underway.lib}/serial.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>dev.underway</groupId>
      <artifactId>testkit</artifactId>
      <version>{{version}}</version>
      <scope>system</scope>
      <systemPath>${underway.lib}/testkit.jar</systemPath>
    </dependency>

    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <version>1.5.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.metatype.annotations</artifactId>
      <version>1.4.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>2.0.20</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <version>2.0.20</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>6.1.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <id>libraries</id>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <pathSeparator>,</pathSeparator>
              <outputProperty>libraries</outputProperty>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- bnd makes the jar a bundle. -->
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <version>7.2.1</version>
        <extensions>true</extensions>
        <executions>
          <execution>
            <goals>
              <goal>jar</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <bnd><![CDATA[
            Bundle-SymbolicName: ${project.groupId}.${project.artifactId}
            # Libraries name many packages that they can do without.
            Import-Package: dev.underway.*, *;resolution:=optional
            -includeresource: $[template;libraries;lib/$[basename;$[@]]=$[@]\\;lib:=true]
            -fixupmessages: "Classes found in the wrong directory";is:=ignore
          ]]></bnd>
        </configuration>
      </plugin>
      <!-- The tests run the rest of Underway, from lib/. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <useManifestOnlyJar>false</useManifestOnlyJar>
          <additionalClasspathElements>lib/*</additionalClasspathElements>
          <argLine>-XX:TieredStopAtLevel=1 -Dorg.slf4j.simpleLogger.defaultLogLevel=warn</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
