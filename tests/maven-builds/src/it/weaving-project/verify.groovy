def log = new File(basedir, 'build.log').text
assert log.count('0 errors, 0 warnings') == 2
assert log.count('Weaving makes 1 change') == 2
assert log.contains('Declare txweave-maven-plugin before jacoco-maven-plugin')
