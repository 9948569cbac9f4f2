def log = new File(basedir, 'build.log').text
assert log.contains('<artifactId>txweave-spring-boot-starter</artifactId>')
assert log.contains('@EnableTxWeave')
assert !new File(basedir, 'target/classes/app/Orders.class').getText('ISO-8859-1').contains('txweave')
