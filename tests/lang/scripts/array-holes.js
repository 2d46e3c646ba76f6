const a = [1, , 3]; a[5] = 6;
console.log(a, a.length, 1 in a, a.map(x => x * 2), a.filter(() => true), a.indexOf(undefined), a.includes(undefined), a.join(), [...a]);
delete a[0]; a.length = 3;
console.log(a, a.findIndex(x => x === undefined), a.concat([, 1]), a.reverse(), new Array(2), [3, , undefined, 1].sort(), [, 1].flat(), JSON.stringify(a));

// > [ 1, <1 empty item>, 3, <2 empty items>, 6 ] 6 false [ 2, <1 empty item>, 6, <2 empty items>, 12 ] [ 1, 3, 6 ] -1 true 1,,3,,,6 [ 1, undefined, 3, undefined, undefined, 6 ]
// > [ 3, <2 empty items> ] 0 [ <2 empty items>, 3, <1 empty item>, 1 ] [ 3, <2 empty items> ] [ <2 empty items> ] [ 1, 3, undefined, <1 empty item> ] [ 1 ] [3,null,null]
