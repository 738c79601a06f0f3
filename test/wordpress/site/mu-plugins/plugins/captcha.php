<?php
/** A captcha in an iframe, whose answers serve once. */

add_action(
	'comment_form',
	function () {
		echo '<iframe title="Captcha" srcdoc="<script>born = Math.random(); onmessage = (e) => e.ports[0].postMessage(String(Math.random()))</script>"></iframe>
		<script>window.captcha = { getToken: () => new Promise((resolve) => {
			const { port1, port2 } = new MessageChannel();
			port1.onmessage = ({ data }) => resolve(data);
			frames[0].postMessage("token", "*", [port2]);
		}) };</script>';
	}
);
add_action(
	'pre_comment_on_post',
	fn() => ( isset( $_POST['captcha-token'] ) && add_option( 'used-' . $_POST['captcha-token'], 1, '', 'no' ) ) || wp_die( 'The captcha failed.', '', 403 )
);
