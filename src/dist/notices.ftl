Third-party notices
===================

target/multicast-lab-all.jar holds the libraries below, unmodified. The source of each is
on Maven Central under the coordinates given, and at its home page. JGraphT offers a choice
of licences and is distributed here under the Eclipse Public License 2.0.

The folder licenses/ has the licence texts: a subfolder for each library whose jar carries
its own licence and notice files, and single files for the rest.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.name} (${library.groupId}:${library.artifactId}:${library.version})
    ${entry.getValue()?join(" or ")}
    ${library.url!""}

</#list>
