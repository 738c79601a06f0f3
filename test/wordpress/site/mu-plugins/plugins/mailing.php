<?php
/** Lets mails leave through PHPMailer, and plays the neighbours that the setting `mailing` lists. */

remove_all_filters( 'pre_wp_mail' );
add_filter( 'wp_mail_from', fn() => 'site@example.com' );

$test_neighbours = array(
	'smtp'           => fn() => add_action(
		'phpmailer_init',
		function ( $mailer ) {
			$mailer->isSMTP();
			$mailer->Host = '127.0.0.1';
			$mailer->Port = test_setting( 'smtpPort' );
		}
	),
	'html'           => fn() => add_filter( 'wp_mail_content_type', fn() => 'text/html' ),
	'exit'           => fn() => add_filter( 'wp_mail', fn( $mail ) => str_contains( $mail['message'], 'Fatal' ) ? exit : $mail ),
	'throw'          => fn() => add_filter( 'wp_mail', fn( $mail ) => str_contains( $mail['message'], 'Fatal' ) ? throw_test_error() : $mail ),
	'spamCheck'      => fn() => add_action( 'pre_comment_on_post', fn() => wp_remote_get( home_url( '/spam-check' ), array( 'timeout' => 60 ) ) ),
	'firewall'       => fn() => add_action( 'init', fn() => str_starts_with( $_SERVER['HTTP_USER_AGENT'] ?? '', 'WordPress/' ) && wp_die( 'Blocked.', '', 403 ) ),
	'forbiddingGate' => fn() => add_action( 'template_redirect', fn() => wp_die( 'Members only.', '', 403 ) ),
	'logInGate'      => fn() => add_action( 'template_redirect', 'auth_redirect' ),
	// Leads to an address with the language in it, and drops every other parameter.
	'language'       => fn() => add_action( 'template_redirect', fn() => isset( $_GET['lang'] ) || ( wp_redirect( get_permalink() . '?lang=en' ) && exit ) ),
	'secondComment'  => fn() => add_action(
		'comment_post',
		fn() => wp_insert_comment( array( 'comment_post_ID' => $_POST['comment_post_ID'], 'comment_author_email' => 'bot@example.com', 'comment_content' => 'Welcome!' ) )
	),
	'queryLog'       => function () {
		define( 'SAVEQUERIES', true );
		add_action( 'shutdown', fn() => print( "\nQueries: " . wp_json_encode( array_column( $GLOBALS['wpdb']->queries, 2 ) ) ) );
	},
);
foreach ( test_setting( 'mailing' ) ?? array() as $test_neighbour ) {
	$test_neighbours[ $test_neighbour ]();
}

function throw_test_error() {
	throw new Error( 'A <b>broken</b> plugin' );
}
