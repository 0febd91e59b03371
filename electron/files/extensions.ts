/** Of the files that open. */
export const PROJECT_EXTENSIONS: readonly string[] = ['xlsx', 'xlsm', 'pw', 'xls', 'xlsb', 'ods', 'csv', 'tsv', 'txt'];
