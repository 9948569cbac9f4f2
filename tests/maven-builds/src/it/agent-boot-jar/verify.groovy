def agent = new File(localRepositoryPath, "io/github/txweave/txweave-agent/$version/txweave-agent-${version}.jar")
def java = { String... arguments ->
    def command = ["${System.getProperty('java.home')}/bin/java", '-XX:TieredStopAtLevel=1', *arguments]
    new ProcessBuilder(command*.toString()).directory(basedir).redirectErrorStream(true).start().text
}
def results = { String output -> output.readLines().findAll { it.startsWith('transaction') || it.contains('[txweave]') } }

assert results(java("-javaagent:$agent", '-jar', 'target/agent-boot-jar-1.jar')) == ['transaction true in LaunchedClassLoader']

def unwoven = java('-jar', 'target/agent-boot-jar-1.jar')
assert ['APPLICATION FAILED TO START', 'Application#report()', '-javaagent:txweave-agent.jar'].every { unwoven.contains(it) }

def classPath = 'target/classes' + File.pathSeparator + new File(basedir, 'target/classpath').text
assert results(java("-javaagent:$agent", '-cp', classPath, 'app.Application')) == ['transaction true in RestartClassLoader'] * 2
