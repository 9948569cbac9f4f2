def summaries = new File(basedir, 'build.log').readLines().findAll { it.contains('Wove ') }
assert summaries == ['[INFO] Wove 4 methods in 2 of 3 classes', '[INFO] Wove 0 methods in 0 of 3 classes (2 already woven)']

def run = { String... options ->
    def command = ["${System.getProperty('java.home')}/bin/java", '-jar', 'target/lombok-boot-jar-1.jar', *options]
    new ProcessBuilder(command*.toString()).directory(basedir).redirectErrorStream(true).start().text
}
assert run().contains('rows: [audit]')
assert run('--txweave.enabled=false').contains('rows: [refund]')
