/* global expect, jest, test */
const upstream = require('@yref/reference')

test('the libraries work', require('./libraries.cjs'))

test('an export can be spied on', () => {
  jest.spyOn(upstream, 'loadYamlWithReferencesSync').mockReturnValue('mocked')
  expect(upstream.loadYamlWithReferencesSync('app.yaml')).toBe('mocked')
})
