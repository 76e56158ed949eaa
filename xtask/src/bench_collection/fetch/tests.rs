//! Made-up graphs of the right sizes stand in for the public ones.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;

use flate2::write::GzEncoder;

use super::*;

/// The smallest Walshaw graph.
const PLACE: &str = "Hamm/add20";
const COUNTS: Counts = [2395, 7462];

fn archive(files: impl IntoIterator<Item = (String, String)>) -> Vec<u8> {
    let mut builder = tar::Builder::new(GzEncoder::new(Vec::new(), flate2::Compression::fast()));
    for (name, text) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(text.len() as u64);
        builder.append_data(&mut header, name, text.as_bytes()).unwrap();
    }
    builder.into_inner().unwrap().finish().unwrap()
}

fn edges([nodes, edges]: Counts) -> impl Iterator<Item = (usize, usize)> {
    (1..nodes).flat_map(move |gap| (1..=nodes - gap).map(move |u| (u, u + gap))).take(edges)
}

/// Like the real one: both triangles, a diagonal, stored zeros and a right-hand side.
fn matrix_archive(counts: Counts) -> Vec<u8> {
    let entries: String =
        edges(counts).map(|(u, v)| format!("{u} {v} {0}\n{v} {u} {0}\n", u % 3)).collect();
    let size = format!("{0} {0} {1}", counts[0], 2 * counts[1] + 1);
    let matrix =
        format!("%%MatrixMarket matrix coordinate real general\n{size}\n1 1 2.5\n{entries}");
    archive([("add20/add20_b.mtx".into(), "other".into()), ("add20/add20.mtx".into(), matrix)])
}

fn att_archive(graphs: usize) -> Vec<u8> {
    let graph = |number: usize| {
        let counts = ATT_TOTALS.1.map(|total| (total + number) / graphs);
        let nodes: String = (1..=counts[0]).map(|node| format!("<node id='{node}'/>")).collect();
        let edges: String =
            edges(counts).map(|(u, v)| format!("<edge source='{u}' target='{v}'/>")).collect();
        (
            format!("north/g.{number}.graphml"),
            format!("<graphml><graph>{nodes}{edges}</graph></graphml>"),
        )
    };
    archive((0..graphs).map(graph).chain([("north/Graph.log".into(), String::new())]))
}

/// Answers one request for each response, in turn, and then closes. Returns its address.
fn serve(responses: Vec<(&'static str, Vec<u8>)>) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for ((path, response), stream) in responses.into_iter().zip(listener.incoming()) {
            let mut stream = stream.unwrap();
            let lines = BufReader::new(&stream).lines().map(Result::unwrap);
            let request: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
            assert!(request[0].starts_with(&format!("GET {path} ")), "{request:?}");
            stream.write_all(&response).unwrap();
        }
    });
    url
}

fn found(body: &[u8]) -> Vec<u8> {
    [format!("HTTP/1.1 200 OK\r\nContent-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat()
}

fn entries(folder: &Path) -> usize {
    fs::read_dir(folder).unwrap().count()
}

#[test]
fn a_wrong_or_damaged_archive_leaves_nothing() {
    let cache = tempfile::tempdir().unwrap();
    let target = cache.path().join("graph");
    let refusal =
        |archive: &[u8]| store_matrix(archive, PLACE, COUNTS, &target).unwrap_err().to_string();
    let whole = matrix_archive(COUNTS);
    assert!(refusal(&matrix_archive([2395, 7461])).ends_with("found 2395 and 7461"));
    assert!(refusal(&whole[..whole.len() - 4]).contains("damaged"));
    assert!(refusal(b"<html>Moved</html>").contains("damaged"));
    assert!(refusal(&att_archive(1000)).contains("no add20.mtx"));
    assert!(store_att(&att_archive(1000), &target).unwrap_err().to_string().contains("found 1000"));
    assert_eq!(entries(cache.path()), 0);
}

#[test]
#[ignore = "needs curl"]
fn failed_downloads_leave_nothing_and_good_ones_are_fetched_once() {
    let (att, walshaw) = ("/data/north-graphml.tgz", "/MM/Hamm/add20.tar.gz");
    let matrix = found(&matrix_archive(COUNTS));
    let url = serve(vec![
        (att, b"HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n".into()),
        (walshaw, matrix[..matrix.len() / 2].into()),
        (att, found(&att_archive(ATT_TOTALS.0))),
        (walshaw, matrix),
    ]);
    let folder = tempfile::tempdir().unwrap();
    let cache = folder.path();
    let fetch = || missing(cache, &format!("{url}/data/"), &format!("{url}/MM"), COUNTS[0]);

    assert!(fetch().unwrap_err().to_string().starts_with("2 of the downloads failed"));
    assert_eq!(entries(cache), 0);
    fetch().unwrap();
    assert_eq!([cache, &cache.join(ATT), &cache.join(WALSHAW)].map(entries), [2, ATT_TOTALS.0, 1]);
    assert!(cache.join("walshaw/add20.mtx").exists());
    fetch().expect("all is cached, so the closed server is not asked");
}
