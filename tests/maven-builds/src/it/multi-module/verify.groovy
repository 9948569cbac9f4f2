def log = new File(basedir, 'build.log').text
assert log.contains('Wove 2 methods in 1 of 2 classes')
assert log.contains('Tests run: 2, Failures: 0, Errors: 0, Skipped: 0')
assert !log.contains('thread-safe')
assert !log.contains('is not on the class path')
