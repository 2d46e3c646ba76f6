const key = {}, m = new Map([[NaN, 'nan'], [-0, 'zero'], [key, 'object'], ['1', 'text']]), s = new Set('abca'), seen = [];
console.log(m.get(NaN), m.get(0), m.get(key), m.get(1), m.size, m.delete(key), m.has(key), [...m.keys()], m, s);
for (const x of s) { seen.push(x); s.delete('b'); if (seen.length < 12) { s.delete(x); s.add(seen.length); } }
m.forEach((v, k) => seen.push(v));
const it = new Set([1]).values();
console.log(seen.join(), it.next(), it.next(), m.clear(), m.size);

// > nan zero object undefined 4 true false [ NaN, 0, '1' ] Map(3) { NaN => 'nan', 0 => 'zero', '1' => 'text' } Set(3) { 'a', 'b', 'c' }
// > a,c,1,2,3,4,5,6,7,8,9,10,11,nan,zero,text { value: 1, done: false } { value: undefined, done: true } undefined 0
