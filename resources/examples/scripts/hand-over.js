// The server method HandOver: closes the running shift's count, unless that shift was chosen again.
const shift = Number(args.shift);
if (shift === read('/PLC/Line/countedShift')) return {};
const bottles = read('/PLC/Line/shiftBottles');
write('/PLC/Line/shiftBottles', 0);
write('/PLC/Line/countedShift', shift);
return { bottles };
