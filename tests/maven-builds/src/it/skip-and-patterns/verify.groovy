def lines = new File(basedir, 'build.log').readLines().findAll { it.contains('Wove ') || it == '[INFO] Skipped' }
assert lines == ['[INFO] Skipped', '[INFO] Wove 1 method in 1 of 3 classes']

def woven = new File(basedir, 'target/classes/app').listFiles().findAll { it.getText('ISO-8859-1').contains('txweave') }
assert woven*.name == ['Orders.class']
