const each = [], shared = [], items = [];
for (let i = 0; i < 3; i++) each.push(() => i);
for (var j = 0; j < 3; j++) shared.push(() => j);
for (const item of 'ab') { let n; n = (n ?? '') + item; items.push(() => n); }
const counter = (n => () => () => ++n)(10);
console.log(each.map(f => f()), shared.map(f => f()), items.map(f => f()), counter()(), counter()());

// > [ 0, 1, 2 ] [ 3, 3, 3 ] [ 'a', 'b' ] 11 12
