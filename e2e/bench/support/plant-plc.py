"""An OPC UA server on asyncua whose variables all change with each publishing cycle.

Variable i counts from first + i * stride, and starts again after so many steps. Prints "ready", and then
"<step> <time in ms>" just before each notification leaves.
"""
import asyncio, logging, struct, sys, time
from asyncua import Server, ua
from asyncua.server.internal_subscription import InternalSubscription

port, count, first, stride, steps = map(int, sys.argv[1:])
ENCODING = ua.FourByteNodeId(ua.ObjectIds.DataChangeNotification_Encoding_DefaultBinary)
# A client handle, "has a value", the type Int32, and the value.
ITEM = struct.Struct('<IBBi')
step = 0


def pop_changes(subscription, result):
    """Packs the notification itself, since asyncua would need more than a core for 10,000 changes a second."""
    global step
    subscription._triggered_datachanges = {}
    items = subscription.monitored_item_srv._monitored_items.values()
    if not items:
        return
    step = (step + 1) % steps
    body = b''.join(
        ITEM.pack(item.client_handle, 1, 6, first + (item.read_value_id.NodeId.Identifier - 1) * stride + step) for item in items
    )
    body = struct.pack('<i', len(items)) + body + struct.pack('<i', 0)
    result.NotificationMessage.NotificationData.append(ua.ExtensionObject(TypeId=ENCODING, Body=body))
    print(step, time.time() * 1000, flush=True)


async def main():
    server = Server()
    await server.init()
    server.set_endpoint(f'opc.tcp://127.0.0.1:{port}')
    server.set_security_policy([ua.SecurityPolicyType.NoSecurity])
    ns = await server.register_namespace('urn:example:bench')
    for index in range(count):
        await server.nodes.objects.add_variable(ua.NodeId(index + 1, ns), f'{ns}:t{index}', ua.Variant(0, ua.VariantType.Int32))
    async with server:
        print('ready', flush=True)
        await asyncio.Event().wait()


InternalSubscription._pop_triggered_datachanges = pop_changes
InternalSubscription.has_published_results = lambda _: True
logging.disable(logging.CRITICAL)
asyncio.run(main())
