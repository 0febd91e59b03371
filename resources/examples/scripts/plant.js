// The process model: how the tanks and the counter follow the pumps and the line. Rates are per cent a second.
const clampLevel = (level) => Math.min(100, Math.max(0, level));
const level = read('/PLC/T201/level');
const water = read('/PLC/T102/level');

// The mixer's inlet opens 5 % below the setpoint and closes 5 % above it.
const offset = level - read('/PLC/Set/level');
state.isFilling = offset < -5 || (offset < 5 && state.isFilling !== false);
const syrupIn = state.isFilling && read('/PLC/P101/running') ? 0.5 : 0;
const waterIn = state.isFilling && read('/PLC/P102/running') && water > 0 ? 0.8 : 0;

const isProducing = read('/PLC/Line/running') && read('/PLC/P201/running') && level > 0;
const speed = isProducing ? read('/PLC/Set/speed') : 0;
const outflow = speed / 480 + (read('/PLC/V202/open') ? 2 : 0);

write('/PLC/T201/level', clampLevel(level + (syrupIn + waterIn - outflow) * elapsed));
// The mains refill the water tank, more slowly as its float valve closes.
write('/PLC/T102/level', clampLevel(water + ((85 - water) / 2000 - waterIn / 4) * elapsed));
write('/PLC/T102/low', read('/PLC/T102/level') < 20);
write('/PLC/Filler/output', Math.round(speed));
write('/PLC/Filler/flow', (speed * read('/PLC/Filler/volume')) / 1000);

// Only whole bottles count, and a full batch is followed by the next.
const filled = (state.partBottle ?? 0) + (speed / 60) * elapsed;
state.partBottle = filled % 1;
write('/PLC/Line/bottles', (read('/PLC/Line/bottles') + Math.floor(filled)) % 12000);
write('/PLC/Line/shiftBottles', read('/PLC/Line/shiftBottles') + Math.floor(filled));
