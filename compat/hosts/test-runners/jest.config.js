const plugins = [
  '@babel/plugin-transform-typescript',
  ['@babel/plugin-proposal-decorators', { version: '2023-11' }],
  '@babel/plugin-transform-modules-commonjs',
];

const project = (displayName, options) => ({
  displayName,
  transform: { '\\.ts$': ['babel-jest', { configFile: false, plugins }] },
  moduleNameMapper: { '^\\./(support|text-calls)\\.js$': './$1.ts' },
  ...options,
});

export default {
  projects: [
    project('node', {}),
    project('jsdom', { testEnvironment: 'jsdom' }),
    project('loaded under fake timers', { setupFilesAfterEnv: ['<rootDir>/load-under-fake-timers.ts'] }),
  ],
};
