console.log(null == undefined, null == 0, null >= 0, '' == 0, '1' == true, [1] == 1, NaN != NaN, 0 === -0, [] == false, {} == {});
console.log('a' < 'b', 'B' < 'a', '10' < '9', '10' < 9, undefined < 1, NaN >= NaN, Infinity >= Infinity, '\uffff' < '\u{10000}', [2] > 1);
console.log(typeof null, typeof nothing, typeof Math.abs, typeof class {}, typeof '', void 0, 'length' in [], 1 in [0]);

// > true false true true true true true true true false
// > true true true false false false true false true
// > object undefined function function string undefined true false
