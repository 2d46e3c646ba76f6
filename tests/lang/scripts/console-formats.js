console.log('%i %f %d %i %i %f %d', '12px', '1.5kg', '12px', -3.9, '0x1f', [2.5], '');
console.log('%ca %j %j %j', 'color: red', { a: ['b'] }, 'c', undefined, 'more');
console.log('%s %s %s %j', new (class { toString() { return 'own'; } })(), { a: 1 }, x => x);

// > 12 1.5 NaN -3 31 2.5 0
// > a {"a":["b"]} "c" undefined more
// > own { a: 1 } x => x %j
