"""A mixing skid on asyncua, an OPC UA stack that shares no code with the product's.

Prints "ready" once it listens on 127.0.0.1, and "write <node> <value>" for each write that a client makes.
"""
import argparse, asyncio, datetime, json, logging, pathlib
from asyncua import Server, ua
from asyncua.common.callback import CallbackType
from asyncua.common.structures104 import new_enum, new_struct, new_struct_field
from asyncua.common.utils import ServiceError
from asyncua.crypto.cert_gen import setup_self_signed_certificate
from asyncua.crypto.permission_rules import User, UserRole
from asyncua.server.uaprocessor import UaProcessor
from cryptography.x509.oid import ExtendedKeyUsageOID

T = ua.VariantType
SCALARS = {
    'Boolean': False, 'SByte': 0, 'Byte': 0, 'Int16': 0, 'UInt16': 0, 'Int32': 0, 'UInt32': 0, 'Int64': 0, 'UInt64': 0,
    'Float': 0.0, 'Double': 0.0, 'String': '', 'DateTime': datetime.datetime(2020, 1, 1, tzinfo=datetime.timezone.utc),
}


class OneUser:
    def __init__(self, login):
        self.login = login

    def get_user(self, iserver, username=None, password=None, certificate=None):
        return User(role=UserRole.User) if f'{username}:{password}' == self.login else None


async def secure(server, folder):
    key, certificate = pathlib.Path(folder, 'key.pem'), pathlib.Path(folder, 'certificate.der')
    uses = [ExtendedKeyUsageOID.SERVER_AUTH, ExtendedKeyUsageOID.CLIENT_AUTH]
    await setup_self_signed_certificate(key, certificate, server.get_application_uri(), 'skid', uses, {})
    await server.load_certificate(str(certificate))
    await server.load_private_key(str(key))
    policies = ua.SecurityPolicyType
    server.set_security_policy([policies.Basic256Sha256_Sign, policies.Basic256Sha256_SignAndEncrypt])


def set_back(server, days):
    """Its replies carry an earlier time, by which no client's certificate is valid yet."""
    send = UaProcessor.send_response

    def send_dated(processor, handle, sequence, response, *rest, **more):
        response.ResponseHeader.Timestamp -= datetime.timedelta(days=days)
        return send(processor, handle, sequence, response, *rest, **more)

    async def refuse(*_):
        raise ServiceError(ua.StatusCodes.BadCertificateTimeInvalid)

    UaProcessor.send_response = send_dated
    server.set_certificate_validator(refuse)


async def limit(server, most):
    """asyncua only announces limits, so they are enforced here."""
    for name in ['MaxNodesPerRead', 'MaxNodesPerBrowse', 'MaxMonitoredItemsPerCall']:
        node = ua.NodeId(getattr(ua.ObjectIds, f'Server_ServerCapabilities_OperationLimits_{name}'))
        await server.write_attribute_value(node, ua.DataValue(ua.Variant(most, T.UInt32)))

    def check(count):
        if count > most:
            raise ua.uaerrors.BadTooManyOperations()

    attributes, subscriptions = server.iserver.attribute_service, server.iserver.subscription_service
    read, monitor = attributes.read, subscriptions.create_monitored_items
    attributes.read = lambda params: check(len(params.NodesToRead)) or read(params)
    subscriptions.create_monitored_items = lambda params: check(len(params.ItemsToCreate)) or monitor(params)


async def main(port, bulk, user, keys, most, shift, behind, tags):
    server = Server(user_manager=OneUser(user)) if user else Server()
    await server.init()
    server.set_endpoint(f'opc.tcp://127.0.0.1:{port}')
    server.set_security_policy([ua.SecurityPolicyType.NoSecurity])
    if keys:
        await secure(server, keys)
    if behind:
        set_back(server, behind)
    for index in range(shift):
        # A client that keeps the old index would read and write these.
        other = await server.register_namespace(f'urn:example:other{index}')
        decoy = await server.nodes.objects.add_variable(ua.NodeId('Level', other), f'{other}:Level', ua.Variant(-1, T.Int16))
        await decoy.set_writable()
    ns = await server.register_namespace('urn:example:skid')
    skid = await server.nodes.objects.add_folder(ua.NodeId('Skid', ns), f'{ns}:Skid')

    async def add(name, value, kind, writable=True, **more):
        node = await skid.add_variable(ua.NodeId(name, ns), ua.QualifiedName(name, ns), ua.Variant(value, kind), **more)
        await node.set_writable(writable)
        return node

    for name, value in SCALARS.items():
        await add(name, value, T[name])
    await add('Level', 20 + shift, T.Int16)
    await add('Running', True, T.Boolean, False)
    await add('Speeds', [10, 20, 30], T.Int16)
    await add('"DB1"."Mixer speed"', 1450, T.Int32)
    for index in range(bulk):
        await add(f'Bulk.V{index}', index, T.Int32)
    for name, (kind, value) in tags.items():
        await add(name, value, T[kind])
    mode = await new_enum(server, ns, 'Mode', ['Off', 'Manual', 'Auto'])
    motor, _ = await new_struct(server, ns, 'Motor', [new_struct_field('Current', T.Float), new_struct_field('Fault', T.Boolean)])
    await server.load_data_type_definitions()
    await add('Mode', 2, T.Int32, datatype=mode.nodeid)
    await add('Agitator', ua.Motor(Current=2.5, Fault=False), T.ExtensionObject, datatype=motor.nodeid)
    broken = await add('Broken', 0.0, T.Float)
    await server.write_attribute_value(broken.nodeid, ua.DataValue(StatusCode=ua.StatusCode(ua.StatusCodes.BadSensorFailure)))

    await add('Download', 0, T.Int16)
    await add('Answer', '', T.String)
    attributes = server.iserver.attribute_service
    write = attributes.write

    async def download():
        """A new node in the old namespace, and one in a new namespace, under the live sessions."""
        await add('Late', 1, T.Int16)
        late = await server.register_namespace('urn:example:late')
        await skid.add_variable(ua.NodeId('Late', late), f'{late}:Late', ua.Variant(2, T.Int16))

    async def write_with_effects(params, *rest, **more):
        """A write to Answer gets the status that it names."""
        results, first = await write(params, *rest, **more), params.NodesToWrite[0]
        if first.AttributeId != ua.AttributeIds.Value:
            return results
        if first.NodeId.Identifier == 'Download':
            await download()
        if first.NodeId.Identifier == 'Answer':
            return [ua.StatusCode(getattr(ua.StatusCodes, first.Value.Value.Value))]
        return results

    attributes.write = write_with_effects

    async def report(event, _):
        for write in event.request_params.NodesToWrite if event.is_external else []:
            print('write', write.NodeId.Identifier, write.Value.Value.Value, flush=True)

    server.subscribe_server_callback(CallbackType.PostWrite, report)
    async with server:
        if most:
            await limit(server, most)
        print('ready', flush=True)
        await asyncio.Event().wait()


parser = argparse.ArgumentParser()
parser.add_argument('port', type=int)
parser.add_argument('--bulk', type=int, default=0, help='this many more variables')
parser.add_argument('--user', help='NAME:PASSWORD')
parser.add_argument('--keys', help='sign or encrypt, with the certificate in this folder')
parser.add_argument('--most', type=int, help='the most nodes in one request')
parser.add_argument('--shift', type=int, default=0, help='this many namespaces come before the skid')
parser.add_argument('--behind', type=int, help='its clock is this many days behind')
parser.add_argument('--tags', type=json.loads, default={}, help='more variables: {"name": ["Int16", 5]}')
logging.disable(logging.CRITICAL)
asyncio.run(main(**vars(parser.parse_args())))
