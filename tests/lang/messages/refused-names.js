eval('1'); Symbol.iterator; new Proxy({}, {}); Date.now();
new Float64Array(3); document.title; BigInt(1); new RegExp('a');

// > error 1:1: “eval” is not supported. Write the code itself.
// > error 1:12: “Symbol” is not supported. Use plain objects and classes.
// > error 1:33: “Proxy” is not supported. Use plain objects and classes.
// > error 1:48: “Date” is not supported. The simulated time is “now”.
// > error 2:5: “Float64Array” is not supported. There are no typed arrays; use ordinary ones.
// > error 2:22: “document” is not supported. Model code does not run in a browser. To show something, use console.log().
// > error 2:38: “BigInt” is not supported. Numbers are exact up to 9007199254740991.
// > error 2:53: “RegExp” is not supported. There are no regular expressions; use includes(), indexOf() or split().
