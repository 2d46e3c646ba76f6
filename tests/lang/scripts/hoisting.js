console.log(early(), late, typeof inBlock);
function early() { return typeof late; }
var late = 1;
{ function inBlock() { return 2; } }
console.log(inBlock(), (function (a) { var a; return a; })(4), (function f() { f = 1; return typeof f; })());

// > undefined undefined undefined
// > 2 4 function
