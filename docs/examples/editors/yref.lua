vim.lsp.config('yref', {
  cmd = { 'yref', 'lsp' },
  filetypes = { 'yaml' },
  root_markers = { 'yref.config.yaml', '.git' },
})
vim.lsp.enable('yref')
