<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>bearing-sensor</artifactId>
  <version>1.0.0</version>
  <description>A camera that brings a new kind of measurement. It is no part of the main build.</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <underway.version>0.1.0</underway.version>
    <underway.distribution>${project.basedir}/../../run/target/underway</underway.distribution>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.underway</groupId>
      <artifactId>api</artifactId>
      <version>${underway.version}</version>
      <scope>system</scope>
      <systemPath>${underway.distribution}/bundles/api-${underway.version}.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>dev.underway</groupId>
      <artifactId>testkit</artifactId>
      <version>${underway.version}</version>
      <scope>system</scope>
      <systemPath>${underway.distribution}/kit/testkit-${underway.version}.jar</systemPath>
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
      </plugin>
      <!-- The tests run the rest of Underway. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <useManifestOnlyJar>false</useManifestOnlyJar>
          <additionalClasspathElements>
            <element>${underway.distribution}/lib/*</element>
            <element>${underway.distribution}/bundles/*</element>
          </additionalClasspathElements>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
