const { join } = require('node:path');

module.exports = {
  projectRoot: __dirname,
  watchFolders: [join(__dirname, '../../node_modules')],
  cacheStores: [],
  maxWorkers: 1,
  reporter: { update() {} },
  resolver: {
    useWatchman: false,
    // As in React Native's own configuration.
    resolverMainFields: ['react-native', 'browser', 'main'],
    unstable_conditionNames: ['react-native'],
    // The model names its TypeScript files by `.js`, as Node wants.
    resolveRequest: (context, name, platform) =>
      context.resolveRequest(
        context,
        context.originModulePath.endsWith('.ts') ? name.replace(/\.js$/, '') : name,
        platform,
      ),
  },
  transformer: {
    babelTransformerPath: require.resolve('@react-native/metro-babel-transformer'),
    getTransformOptions: async () => ({ transform: { inlineRequires: true } }),
  },
};
