def log = new File(basedir, 'build.log').text
assert log.count('error: No proxy can intercept') == 2
assert log.contains('Orders#first()')
assert log.contains('Orders#second()')
