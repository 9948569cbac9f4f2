assert new File(basedir, 'build.log').text.contains('Damaged.class: is not a class file')
assert new File(basedir, 'target/classes/app').list() as List == ['Orders.class']
assert !new File(basedir, 'target/classes/app/Orders.class').getText('ISO-8859-1').contains('txweave')
