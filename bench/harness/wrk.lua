-- Sends the requests of a file in turn. They are formatted beforehand and there is no response() callback, so a
-- request costs Lua a table look-up, and one concatenation if it holds {n}, which stands for a rising number.
local heads, tails, count, sent = {}, {}, 0, 0
local threads = {}

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  local file = assert(io.open(args[1], "rb"))
  for text in file:read("*a"):gmatch("%Z+") do
    count = count + 1
    local head, tail = text:match("^(.-){n}(.*)$")
    heads[count], tails[count] = head or text, tail or false
  end
  file:close()
  cpuAtStart = os.clock()
end

function request()
  local index = sent % count + 1
  sent = sent + 1
  local tail = tails[index]
  return tail and string.format("%s%d%s", heads[index], sent, tail) or heads[index]
end

function done(summary, latency)
  local errors = summary.errors
  io.write(string.format(
    '{"requests":%.0f,"bytes":%.0f,"seconds":%f,"cpuSeconds":%f,"p99":%f,' ..
      '"errors":{"connect":%d,"read":%d,"write":%d,"timeout":%d,"status":%d}}\n',
    summary.requests, summary.bytes, summary.duration / 1e6, os.clock() - threads[1]:get("cpuAtStart"),
    latency:percentile(99) / 1e3, errors.connect, errors.read, errors.write, errors.timeout, errors.status
  ))
end
