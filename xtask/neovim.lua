-- Drives `reynir lsp` through a real editor, from the workspace root:
--   REYNIR=target/debug/reynir nvim --headless --clean -n -c 'luafile xtask/neovim.lua'
-- It edits a copy of an example story, and exits with 1 at the first step that fails.

local function step(name, holds)
  assert(vim.wait(20000, holds, 20), 'failed: ' .. name)
  io.stdout:write('ok: ', name, '\n')
end

local function lines(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n')
end

local function errors(buffer)
  return vim.diagnostic.get(buffer, { severity = vim.diagnostic.severity.ERROR })
end

local function drive()
  local folder = vim.fn.tempname() .. '/my tale'
  vim.fn.mkdir(folder, 'p')
  for _, name in ipairs({ 'cast.urd.md', 'inquiry.urd.md' }) do
    vim.fn.writefile(vim.fn.readfile('test_data/urd/stories/lighthouse/' .. name), folder .. '/' .. name)
  end

  local ready = false
  local client = vim.lsp.start_client({
    cmd = { vim.fn.fnamemodify(os.getenv('REYNIR'), ':p'), 'lsp' },
    root_dir = folder,
    on_attach = function() ready = true end,
  })
  vim.o.hidden = true
  vim.cmd('edit ' .. vim.fn.fnameescape(folder .. '/inquiry.urd.md'))
  local story = vim.api.nvim_get_current_buf()
  vim.lsp.buf_attach_client(story, client)
  step('open', function() return ready end)

  vim.api.nvim_buf_set_lines(story, -1, -1, false, { '*   Sigh 🌊 -> @kepper', '?   @keeper.' })
  local last = vim.api.nvim_buf_line_count(story)
  step('edit and diagnostics', function()
    local found = errors(story)
    return #found == 2 and found[1].code == 'URD301' and found[1].col == 18 and found[2].code == 'URD112'
  end)

  local place = { textDocument = { uri = vim.uri_from_bufnr(story) }, position = { line = last - 1, character = 12 } }
  local items = vim.lsp.buf_request_sync(story, 'textDocument/completion', place, 20000)[client].result.items
  step('completion', function() return items[1].label == 'mood' end)

  vim.api.nvim_buf_set_text(story, last - 1, 12, last - 1, 12, { 'mood   ==   calm' })
  vim.api.nvim_buf_set_text(story, last - 2, 20, last - 2, 21, { 'e' })
  step('diagnostics clear', function() return #errors(story) == 0 end)

  vim.api.nvim_win_set_cursor(0, { last, 6 })
  vim.lsp.buf.definition()
  step('definition', function() return vim.api.nvim_get_current_line() == '  @keeper: Keeper' end)
  local cast = vim.api.nvim_get_current_buf()

  vim.api.nvim_set_current_buf(story)
  vim.api.nvim_win_set_cursor(0, { last, 6 })
  vim.lsp.buf.rename('warden')
  step('rename', function() return lines(cast):find('@warden: Keeper') and not lines(story):find('@keeper') end)
  vim.lsp.buf_attach_client(cast, client)

  local format = vim.lsp.buf.format or vim.lsp.buf.formatting
  format()
  step('format', function() return vim.endswith(lines(story), '\n* Sigh 🌊 -> @warden\n? @warden.mood == calm') end)
end

local succeeded, problem = pcall(drive)
if not succeeded then
  io.stderr:write(tostring(problem), '\n')
end
vim.cmd(succeeded and 'qall!' or 'cquit')
