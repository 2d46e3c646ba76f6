let a, b, rest, o = {};
[a, , b = 7, ...rest] = [1, 2, undefined, 4, 5];
[a, b] = [b, a];
({ x: o.first, ['y']: o.second = 2, ...o.others } = { x: 1, z: 3, 4: 4 });
const { length, 0: [first] } = ['hi'], [[k, v]] = new Map([['k', 'v']]);
for (const { n, m = n } of [{ n: 1 }]) console.log(a, b, rest, o, length, first, k, v, m);

// > 7 1 [ 4, 5 ] { first: 1, second: 2, others: { '4': 4, z: 3 } } 1 h k v 1
