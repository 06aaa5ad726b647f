package multicastlab.network.io;

import java.util.List;

/** The path 1–2–3, with links of 2 and 0.5, in every format that gives costs; and samples of those that do not. */
public final class Samples {
    public static final String CSV = "from,to,cost\n1,2,2\n\"2\",3,0.5\n";
    public static final String GRAPHML = """
            <?xml version="1.0" encoding="UTF-8"?>
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
              <key id="d0" for="edge" attr.name="weight" attr.type="double"><default>2</default></key>
              <key id="d1" for="node" attr.name="label" attr.type="string"/>
              <graph edgedefault="undirected">
                <edge source="a" target="2"/>
                <node id="a"><data key="d1">1</data></node><node id="2"/><node id="3"/>
                <edge source="2" target="3"><data key="d0"><![CDATA[0.5]]></data></edge>
              </graph>
            </graphml>
            """;
    public static final String GML = """
            # a comment
            Creator "test"
            graph [
              node [ id 7 label "&#49;" ] node [ id 2 ] node [ id 3 stats [ note "a ] b" ] ]
              edge [ source 7 target 2 cost 2 ]
              edge [ source 2 target 3 cost 5.0E-1 ]
            ]
            """;
    public static final String JSON = """
            {"directed": false, "graph": {}, "nodes": [{"id": 9, "name": "1"}, {"id": 2}, {"id": "3"}],
             "links": [{"source": 9, "target": 2, "dist": 2}, {"source": 2, "target": "3", "dist": 0.5}]}
            """;
    public static final String PACE = """
            SECTION Graph
            Nodes 3
            Edges 2
            E 1 2 2
            E 2 3 0.5
            END

            SECTION Terminals
            Terminals 2
            T 3
            T 1
            END

            SECTION Tree Decomposition
            s td 2 2 3
            b 1 1 2
            END

            EOF
            """;
    public static final String STP = "33d32945 STP File, STP Format Version 1.00\nSection Comment\nName \"x\"\nEnd\n"
            + PACE.replace("EOF", "SECTION Coordinates\nDD 1 10 20\nEND\nEOF");
    public static final String GT_ITM = """
            GRAPH (#nodes #edges id uu vv ww xx yy zz):
            3 4 geo(0,{3,10,3,0.200,0.000,0.000}) 10

            VERTICES (index name u v w x y z):
            0 1 3 4
            1 2 8 6
            2 3 7 6

            EDGES (from-node to-node length a b):
            0 1 2 30
            1 2 0.5 40
            """;
    public static final String BRITE = """
            Topology: ( 3 Nodes, 2 Edges )
            Model (1 - RTWaxman): 3 1000 100 1 2 0.15 0.2 1 1 10.0 1024.0

            Nodes: (3)
            1 313.00 828.00 1 1 -1 RT_NODE
            2 655.00 671.00 2 2 -1 RT_NODE
            3 503.00 183.00 1 1 -1 RT_NODE

            Edges: (2):
            0 1 2 2 0.01 10.00 -1 -1 E_RT U
            1 2 3 0.5 0.02 10.00 -1 -1 E_RT U
            """;
    public static final String SNDLIB = """
            ?SNDlib native format; type: network; version: 1.0
            META (
              origin = a test (of ours)
            )
            NODES (
              1 ( 0.00 50.50 )
              2 (1.00 50.50)
              3 ( 1.00 51.50 )
            )
            LINKS (
              L1 ( 1 2 ) 9920.00 0.00 0.00 0.00 ( 40.00 2.00 80.00 3.00 )
              L2 ( 2 3 ) 9920.00 0.00 0.00 7.00 ( 40.00 0.50 )
            )
            """;
    public static final String SNDLIB_XML = """
            <network xmlns="http://sndlib.zib.de/network"><networkStructure>
             <nodes coordinatesType="geographical">
              <node id="1"><coordinates><x>0</x><y>50.5</y></coordinates></node>
              <node id="2"><coordinates><x>1</x><y>50.5</y></coordinates></node>
              <node id="3"><coordinates><x>1</x><y>51.5</y></coordinates></node>
             </nodes>
             <links>
              <link><source>1</source><target>2</target><additionalModules>
               <addModule><capacity>40</capacity><cost>2</cost></addModule></additionalModules></link>
              <link><source>2</source><target>3</target><setupCost>7</setupCost><additionalModules>
               <addModule><capacity>40</capacity><cost>0.5</cost></addModule></additionalModules></link>
             </links>
            </networkStructure></network>
            """;
    public static final String ROCKETFUEL = """
            Ayr,+UK1 Bath,+UK2 2
            Bath,+UK2 Ayr,+UK1 2
            Bath,+UK2 Cork3 4
            Cork3 Bath,+UK2 0.5
            """;
    public static final String CCH = """
            1 @Ayr,+UK + bb\t(1) &1 -> <2> {-9}  =a.example r0
            2 @Bath,+UK  \t(2) -> <1> <3>  =b.example! r0
            3 @? (1) -> <2>  =c.example r1
            -9 =d.example r1
            """;

    public static final String DOT = """
            /* a comment */ strict digraph "g" {
              a [label="1", pos="3,4!"]; edge [weight=2]
              a -> 2; subgraph s { 2 -> 3 [weight=5e-1] }
            }
            """;
    public static final String GEXF = """
            <gexf xmlns:viz="urn:v"><graph defaultedgetype="undirected">
             <attributes class="edge"><attribute id="0" title="cost"><default>2</default></attribute></attributes>
             <nodes><node id="a" label="1"><viz:position x="3" y="4"/></node><node id="2"/><node id="3"/></nodes>
             <edges><edge source="a" target="2"/>
              <edge source="2" target="3"><attvalues><attvalue for="0" value="0.5"/></attvalues></edge></edges>
            </graph></gexf>
            """;
    public static final String PAJEK =
            "% note\n*Vertices 3\n1 \"1\" 0.1 0.2\n2 2\n*Edges\n1 2 2 c Blue\n*Arcs\n2 3 0.5\n";
    public static final String DIMACS = "c note\nc\np sp 3 2\na 1 2 2\na 2 3 0.5\n";
    public static final String MATRIX_MARKET =
            "%%MatrixMarket matrix coordinate real symmetric\n%\n3 3 2\n2 1 2\n3 2 0.5\n";
    public static final String KONECT = "% sym posweighted\n% 2 3 3\n1 2 2 1100000000\n2 3 0.5 1200000000\n";
    public static final String MATRIX = "km;1;2;3\n1;0;2;\n2;2;0;0,5\n3;-;0,5;0\n";
    public static final String RECORDS =
            "[{\"from\": 1, \"to\": 2, \"cost\": 2}, {\"from\": 2, \"to\": 3, \"cost\": 0.5}]";
    public static final String HTML = "<table><tr><th>from</th><th>to</th><th>cost</th></tr>\n<tr><td>1</td><td>2</td>"
            + "<td>2</td></tr>\n<tr><td>2</td><td>3</td><td>0.5</td></tr></table>";
    public static final String TGF = "1 Ayr North\n2 Bath\n#\n1 2 5\n";

    public static final List<String> WITH_COSTS = List.of(
            CSV,
            GRAPHML,
            GML,
            JSON,
            PACE,
            STP,
            GT_ITM,
            BRITE,
            DOT,
            GEXF,
            PAJEK,
            DIMACS,
            MATRIX_MARKET,
            KONECT,
            MATRIX,
            RECORDS,
            HTML);
    public static final List<String> OTHERS = List.of(SNDLIB, SNDLIB_XML, ROCKETFUEL, CCH, TGF);

    private Samples() {}
}
