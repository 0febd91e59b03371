// Loads a workbook with exceljs, changes one cell and saves it under another name. Prints when and how fast, as JSON.
import ExcelJS from 'exceljs';

const [from = '', to = ''] = process.argv.slice(2);
const workbook = new ExcelJS.Workbook();
const started = performance.now();
// exceljs would make an entry for each cell of a validated column, down to row 1,048,576, and so flatter us.
await workbook.xlsx.readFile(from, { ignoreNodes: ['dataValidations'] });
const [loadedAt, loaded] = [Date.now(), performance.now()];
const sheet = workbook.getWorksheet('Project');
if (!sheet) throw new Error(`${from} has no Project sheet.`);
sheet.getCell('B3').value = 'Changed';
await workbook.xlsx.writeFile(to);
const saveMs = performance.now() - loaded;
console.log(JSON.stringify({ loadedAt, readMs: loaded - started, saveMs, rows: sheet.rowCount }));
