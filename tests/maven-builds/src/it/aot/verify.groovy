def command = ["${System.getProperty('java.home')}/bin/java", '-Dspring.aot.enabled=true', '-jar', 'target/aot-1.jar']
def output = new ProcessBuilder(command*.toString()).directory(basedir).redirectErrorStream(true).start().text
assert output.contains('Starting AOT-processed')
assert output.contains('rows: [audit]')

def hints = new File(basedir, 'target/classes/META-INF/native-image/it/aot/reachability-metadata.json').text
assert hints.contains('txweave$binding')
