<?xml version="1.0" encoding="UTF-8"?>
<!-- The archive that runs anywhere. bin/twiddle builds the same thing as a folder, and runs its lib/. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>linux-x86_64</id>
  <files>
    <file>
      <source>bin/twiddle</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}</directory>
      <outputDirectory/>
      <includes>
        <include>bin/packages.txt</include>
        <include>bin/lib/system.sh</include>
        <include>docs/**</include>
        <include>examples/**</include>
        <include>notebooks/**</include>
        <include>python/pyproject.toml</include>
        <include>python/setup.py</include>
        <include>python/twiddle/*.py</include>
        <include>python/twiddle/py.typed</include>
        <include>README.md</include>
        <include>LICENSE</include>
      </includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <scope>runtime</scope>
      <excludes>
        <exclude>nrepl:nrepl</exclude>
      </excludes>
      <useProjectAttachments>true</useProjectAttachments>
    </dependencySet>
  </dependencySets>
</assembly>
