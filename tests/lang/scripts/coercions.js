console.log('1' + 2, '3' * '4', [] + [], [] + {}, [1] * [2], null + 1, undefined + 1, true + true, '5' - 2, -'', +' 12\n');
console.log(+'0x10', +'1e3', +'1_0', +'Infinity', +'infinity', +'1,5', +'.', +'-.5', +'\u00a01', +[], +[[7]], +{});
console.log(!!'', !!'0', !!NaN, !![], `${{ toString: () => 's', valueOf: () => 1 }}`, { toString: () => 's', valueOf: () => 1 } + '');

// > 12 12  [object Object] 2 1 NaN 2 3 -0 12
// > 16 1000 NaN Infinity NaN NaN NaN -0.5 1 0 7 NaN
// > false true false true s 1
