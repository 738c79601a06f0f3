<?php
/** Answers the real Akismet plugin in place of its service, and notes each call in the post's meta. */

add_filter( 'akismet_get_api_key', fn() => 'samplekey123' );
add_filter( 'pre_option_akismet_strictness', fn() => '1' );
add_filter(
	'pre_http_request',
	function ( $answer, $args, $url ) {
		if ( ! str_contains( $url, 'rest.akismet.com' ) ) {
			return $answer;
		}
		parse_str( $args['body'], $sent );
		$text = $sent['comment_content'] ?? '';
		add_post_meta( $sent['comment_post_ID'] ?? 0, 'test_note', basename( $url ) . ": $text" );
		if ( str_contains( $text, 'unreachable' ) ) {
			return $answer;
		}
		$headers = str_contains( $text, 'blatant' ) ? array( 'x-akismet-pro-tip' => 'discard' ) : array();
		return array( 'headers' => $headers + array( 'x-akismet-guid' => uniqid() ), 'body' => str_contains( $text, 'spam' ) ? 'true' : 'false', 'response' => array( 'code' => 200 ) );
	},
	20,
	3
);
