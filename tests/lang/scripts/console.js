console.log('%s has %d%% of %o', 'a', 5, 'x', 'more');
console.log({ 'a-b': [1, { deep: { deeper: 1 } }], f() {}, get g() { return 1; }, s: 'a\nb' }, [], {}, -0, class K {}, [() => 1]);

// > a has 5% of 'x' more
// > { 'a-b': [ 1, { deep: [Object] } ], f: [Function: f], g: [Getter], s: 'a\nb' } [] {} -0 [class K] [ [Function (anonymous)] ]
