//! A certificate that is cut short, altered or made for another instance proves nothing false.

use brickwork::io::{AnyNetwork, Error, Network, Reader, Report};
use brickwork::problems::PrizeCollecting;
use brickwork::{Method, Random, Solver, Weight};

use super::{fuzz, input};

/// A small grid with tolls and prizes. Each amount ends in `decimals`.
fn grid(seed: u64, decimals: &str) -> AnyNetwork {
    let mut random = Random::new(seed);
    let mut amount = |most| format!("{}{decimals}", random.below(most));
    let across = (1..9).filter(|u| u % 3 > 0).map(|u| (u, u + 1));
    let edges = across.chain((1..7).map(|u| (u, u + 3)));
    let edges = String::from_iter(edges.map(|(u, v)| format!("E {u} {v} {}\n", amount(20))));
    let tolls = String::from_iter((0..9).map(|_| format!("NW {}\n", amount(5))));
    let terminals = format!("T 1\nT 9\nTP 3 {}\nTP 7 {}", amount(30), amount(30));
    let file = format!(
        "SECTION Graph\nNodes 9\n{edges}END\nSECTION Terminals\n{terminals}\nEND\n\
         SECTION NodeWeights\n{tolls}END\nEOF\n"
    );
    Reader::new()
        .prize("prize")
        .read(&input(file).unwrap())
        .unwrap()
}

fn check<W: Weight>(networks: &[Network<W>]) {
    let solver = Solver::new().method(Method::Exact).certify(true);
    let (mut optima, mut files) = (Vec::new(), Vec::new());
    for network in networks {
        let (solution, mut file) = (
            solver.solve(&PrizeCollecting, network.instance()).unwrap(),
            Vec::new(),
        );
        Report::new(network, &solution)
            .write_certificate(&mut file)
            .unwrap();
        let again = network.read_certificate(&input(&file).unwrap()).unwrap();
        assert_eq!(Some(&again), solution.certificate());
        optima.push(solution.cost().approximate() * (1.0 + W::TOLERANCE));
        files.push(String::from_utf8(file).unwrap());
    }
    let is_sound = |bytes: &[u8]| -> Result<(), Error> {
        for (network, &optimum) in networks.iter().zip(&optima) {
            let bound = network
                .read_certificate(&input(bytes)?)?
                .lower_bound(network.instance());
            assert!(bound.is_err() || bound.is_ok_and(|bound| bound.approximate() <= optimum));
        }
        Ok(())
    };
    let whole = files[0].trim_end().as_bytes();
    assert!((0..whole.len()).all(|length| is_sound(&whole[..length]).is_err()));
    for exponent in [i16::MIN, -3, 3, 1100, i16::MAX] {
        let stated = format!("\"exponent\": {exponent}, \"scale\"");
        files.push(
            files[0]
                .replace("\"exponent\"", "\"other\"")
                .replace("\"scale\"", &stated),
        );
    }
    fuzz(&Vec::from_iter(files.iter().map(String::as_str)), is_sound);
}

#[test]
fn with_integers() {
    check(&[1, 2, 3].map(|seed| match grid(seed, "") {
        AnyNetwork::Integer(network) => network,
        AnyNetwork::Decimal(_) => panic!("the amounts are whole"),
    }));
}

#[test]
fn with_decimals() {
    check(&[1, 2, 3].map(|seed| match grid(seed, ".1") {
        AnyNetwork::Decimal(network) => network,
        AnyNetwork::Integer(_) => panic!("the amounts have decimals"),
    }));
}
