-- Edits the example as a person would, and prints what it saw as JSON.
local PATIENCE = 20000

local function waitFor(what, condition)
  assert(vim.wait(PATIENCE, condition, 20), 'timed out waiting for ' .. what)
end

local function open(file)
  vim.cmd('edit ' .. file)
  waitFor('the server', function()
    local clients = vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.lsp.buf_get_clients(0)
    local _, client = next(clients)
    return client and client.initialized
  end)
  return vim.api.nvim_get_current_buf()
end

local function ask(method, params)
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, method, params, PATIENCE)))
  return assert(answer.result, method .. ' gave ' .. vim.inspect(answer))
end

local function at(word)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(word, 'c') > 0, 'no ' .. word)
  return vim.lsp.util.make_position_params(0, 'utf-16')
end

local function faultIn(buffer)
  waitFor('a fault', function() return #vim.diagnostic.get(buffer) > 0 end)
  local fault = vim.diagnostic.get(buffer)[1]
  return (fault.code or fault.user_data.lsp.code) .. ' ' .. fault.lnum + 1
end

local function waitUntilClean()
  waitFor('the faults to go', function() return #vim.diagnostic.get() == 0 end)
end

local function line(buffer, number)
  return vim.api.nvim_buf_get_lines(buffer, number - 1, number, true)[1]
end

local function session()
  local seen = {}
  local base = open('base.yaml')
  seen.hover = ask('textDocument/hover', at('!reference')).contents.value
  seen.completion = vim.tbl_map(
    function(item) return item.label end,
    ask('textDocument/completion', at('main'))
  )

  vim.cmd('2s/main/mian/')
  seen.typo = faultIn(base)
  at('mian')
  local place = vim.lsp.util.make_range_params(0, 'utf-16')
  place.context = { diagnostics = {} }
  vim.lsp.util.apply_workspace_edit(ask('textDocument/codeAction', place)[1].edit, 'utf-16')
  seen.fixed = line(base, 2)
  waitUntilClean()

  at('main')
  vim.lsp.buf.definition()
  waitFor('the jump', function() return vim.api.nvim_get_current_buf() ~= base end)
  local database = vim.api.nvim_get_current_buf()
  seen.definition = vim.fn.expand('%:.') .. ':' .. vim.fn.line('.')

  vim.cmd('3s/5432/many/')
  seen.schema = faultIn(database)
  vim.cmd('3s/many/5432/')
  waitUntilClean()

  at([[&\zsmain]])
  vim.lsp.buf.rename('first')
  waitFor('the rename', function() return line(database, 1) ~= 'main: &main' end)
  seen.renamed = { line(database, 1), line(base, 2) }
  vim.cmd('silent wall | bdelete ' .. base)

  -- On Linux, Neovim does not watch the disk, so the server must.
  local production = open('production.yaml')
  ask('textDocument/hover', at('!include'))
  waitUntilClean()
  os.remove('base.yaml')
  seen.deleted = faultIn(production)
  return seen
end

local isDone, result = xpcall(session, debug.traceback)
if isDone then io.stdout:write(vim.json.encode(result)) else io.stderr:write(result) end
vim.cmd(isDone and 'qall!' or 'cquit!')
