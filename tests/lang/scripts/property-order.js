const o = { b: 1, 2: 1, a: 1, 1: 1, '-1': 1, '01': 1, 1.5: 1 };
delete o.b; o.b = 2; o[0] = 3; o[4294967295] = 4;
console.log(Object.keys(o), JSON.stringify({ ...o, a: 5 }));
const seen = [], child = Object.assign(Object.create({ up: 1, own: 1 }), { own: 2, gone: 3 });
for (const key in child) { seen.push(key); delete child.gone; }
for (const key in [5, , 6]) seen.push(key);
console.log(seen);

// > [ '0', '1', '2', 'a', '-1', '01', '1.5', 'b', '4294967295' ] {"0":3,"1":1,"2":1,"a":5,"-1":1,"01":1,"1.5":1,"b":2,"4294967295":4}
// > [ 'own', 'up', '0', '2' ]
