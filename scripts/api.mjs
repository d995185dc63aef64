// Checks each built package's public API against its committed report. With --update, rewrites it.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, relative } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { publishedPackages, root } from './workspace.mjs';

const update = process.argv.includes('--update');
const scratch = mkdtempSync(join(tmpdir(), 'equiripple-api-'));
const libraries = publishedPackages().filter(({ manifest }) => !manifest.bin);
const entryOf = ({ folder }) => join(folder, 'dist/public.d.ts');
process.on('exit', () => {
  for (const path of [scratch, ...libraries.map(entryOf)])
    rmSync(path, { recursive: true, force: true });
});

// API Extractor reads @internal only on a declaration. Here it stands on the export, in index.ts.
const INTERNAL_EXPORT = /\/\*\* @internal\b[^]*?\*\/\s*export [^;]*;/g;
for (const library of libraries) {
  const index = readFileSync(join(library.folder, 'dist/index.d.ts'), 'utf8');
  writeFileSync(entryOf(library), `${index.replace(INTERNAL_EXPORT, '')}\nexport {};\n`);
}

const silent = { default: { logLevel: 'none' } };
const configs = libraries.map((library) =>
  ExtractorConfig.prepare({
    packageJsonFullPath: join(library.folder, 'package.json'),
    configObject: {
      projectFolder: library.folder,
      mainEntryPointFilePath: entryOf(library),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: 'ES2023', module: 'NodeNext', types: [], skipLibCheck: true },
          files: libraries.map(entryOf),
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: basename(library.folder),
        reportFolder: library.folder,
        reportTempFolder: scratch,
        // A type that is not exported is still promised, if a public signature uses it.
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: silent,
        tsdocMessageReporting: silent,
      },
    },
  }),
);

const compilerState = CompilerState.create(configs[0], {
  additionalEntryPoints: libraries.map(entryOf),
});
for (const config of configs) {
  const { errorCount, apiReportChanged } = Extractor.invoke(config, {
    compilerState,
    localBuild: update,
    messageCallback: (message) => void (message.handled = message.logLevel !== 'error'),
  });
  const report = relative(root, config.reportFilePath);
  if (apiReportChanged)
    console.log(update ? `Wrote ${report}.` : `${report} is out of date. Run: npm run api:update`);
  if (errorCount > 0 || (apiReportChanged && !update)) process.exitCode = 1;
}
