console.log(JSON.stringify({ a: [undefined, () => 1, NaN, -0], b: undefined, c: { toJSON: k => k }, d: '"\n\u0001é', e: new Map() }), JSON.stringify(undefined));
console.log(JSON.stringify(JSON.stringify({ a: [1, {}], b: 2 }, null, 2)), JSON.stringify({ a: 1, b: 2 }, ['b']), JSON.stringify({ a: 1 }, (k, v) => k ? v + 1 : v));
console.log(JSON.parse(' {"b": [1e2, "\\u0041\\n", null], "1": true} '), JSON.parse('[1, 2]', (k, v) => k == '0' ? undefined : v));
const loop = {}; loop.a = loop;
console.log(['{a: 1}', '[1,]', '01', '"\t"', '', loop].map(x => { try { x === loop ? JSON.stringify(x) : JSON.parse(x); } catch (e) { return e.name; } }));

// > {"a":[null,null,null,0],"c":"c","d":"\"\n\u0001é","e":{}} undefined
// > "{\n  \"a\": [\n    1,\n    {}\n  ],\n  \"b\": 2\n}" {"b":2} {"a":2}
// > { '1': true, b: [ 100, 'A\n', null ] } [ <1 empty item>, 2 ]
// > [ 'SyntaxError', 'SyntaxError', 'SyntaxError', 'SyntaxError', 'SyntaxError', 'TypeError' ]
