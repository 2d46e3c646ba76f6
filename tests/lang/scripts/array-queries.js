const a = [3, 1, 4, 1, 5];
console.log(a.slice(-3, -1), a.lastIndexOf(1), a.indexOf(1, 2), a.indexOf(3, -9), a.at(-1), [NaN].includes(NaN), [NaN].indexOf(NaN), a.findLast(x => x < 4), a.some(x => x > 4), [].every(x => x));
console.log(a.reduce((s, x) => s + x), a.reduceRight((s, x) => s + x, ''), [1, [2, [3]]].flat(Infinity), a.flatMap(x => x > 3 ? [x, x] : []), Array.from({ length: 2 }, (_, i) => i), Array.of(2), [...a.entries()][1]);
const loop = [1]; loop.push(loop); console.log(String(loop), String([null, [undefined, 2]]));

// > [ 4, 1 ] 3 3 0 5 true -1 1 true true
// > 14 51413 [ 1, 2, 3 ] [ 4, 4, 5, 5 ] [ 0, 1 ] [ 2 ] [ 1, 1 ]
// > 1, ,,2
