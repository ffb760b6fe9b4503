module.exports = {
  presets: ['module:@react-native/babel-preset'],
  // Only the application's own files get the plugin, so the library meets the stock preset.
  overrides: [
    {
      test: (file) => file?.endsWith('.ts'),
      plugins: [['@babel/plugin-proposal-decorators', { version: 'legacy' }]],
    },
  ],
};
