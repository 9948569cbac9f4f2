def log = new File(basedir, 'build.log').text
assert log.contains('gains a transaction')
assert log.contains('error: A call within the bean misses the proxy [self-call]')
assert log.contains('Spring 7 from the class path')
assert log.count('The baseline hides 1.') == 2
assert new File(basedir, 'txweave-baseline.txt').readLines().last() == 'self-call app.Orders#place() -> app.Orders#save()'
assert new File(basedir, 'target/txweave').list().sort() == ['check.html', 'check.sarif']
