def log = new File(basedir, 'build.log').text
assert log.contains('txweave:test-weave')
assert log.contains('No classes to check')
assert log.count('error: No proxy can intercept') == 2
assert !log.contains('error: A call within the bean')
// The last build leaves the caller's module out, and keeps that module's entry.
assert new File(basedir, 'accepted.txt').readLines().drop(1) == [
    'self-call core.Orders#calledInATransaction() -> core.Orders#save()',
    'unreachable-method core.Orders#hidden()',
    'unreachable-method web.Checkout#hidden()']
